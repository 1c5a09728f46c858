import { type DBSchema, type IDBPDatabase, openDB } from 'idb'

/** A WebAssembly file, with a checksum to detect damage in storage. */
export interface StoredBuild {
  readonly bytes: Uint8Array<ArrayBuffer>
  readonly checksum: number
}

interface Schema extends DBSchema {
  /** By URL, which has the hash of the content in it. */
  builds: { key: string; value: StoredBuild }
}

/** A database apart from the users' work. It only saves a download, so a failure of storage is ignored. */
export async function withBuildStore<Result>(
  work: (database: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    const database = await openDB<Schema>('mortise-kernel', 1, {
      upgrade: (fresh) => fresh.createObjectStore('builds'),
    })
    return await work(database).finally(() => database.close())
  } catch {
    return undefined
  }
}

import { type DBSchema, type IDBPDatabase, openDB } from 'idb'

/** A WebAssembly file, with what shows that it has come back from the disk whole. */
export interface StoredBuild {
  readonly bytes: Uint8Array<ArrayBuffer>
  readonly checksum: number
}

interface Schema extends DBSchema {
  /** By URL, which has the hash of the content in it. */
  builds: { key: string; value: StoredBuild }
}

/** A database apart from the users' work. It only saves a download, so where storage fails the work comes to nothing. */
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

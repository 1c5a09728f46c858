import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex } from '@noble/hashes/utils'

/** The first 128 bits of SHA-256, in hex. */
export const contentHash = (content: Uint8Array | string): string => bytesToHex(sha256(content).subarray(0, 16))

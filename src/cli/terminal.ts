/** Names come from files, and must not be able to send escape codes to a terminal. */
export const printable = (text: string): string => text.replaceAll(/\p{Cc}/gu, '\uFFFD')

export function warn(warnings: readonly string[] = []): void {
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`)
}

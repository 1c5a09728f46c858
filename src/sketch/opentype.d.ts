/** The package's own entry is a script that Node cannot take named imports from. */
declare module 'opentype.js/dist/opentype.mjs' {
  export * from 'opentype.js'
}

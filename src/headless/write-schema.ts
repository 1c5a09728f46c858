import { writeFileSync } from 'node:fs'
import { stepJsonSchema } from '../script/steps.ts'

// The build runs this, and the package ships what it writes.
writeFileSync(process.argv[2]!, `${JSON.stringify(stepJsonSchema(), undefined, 2)}\n`)

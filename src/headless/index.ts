/** The public surface of `mortise/headless`. Whatever is exported here keeps working in every later release. */
export type { WriteOptions } from '../files/writers.ts'
export { Refusal } from '../model/refusal.ts'
export type { Report } from '../script/report.ts'
export type { ScriptStep } from '../script/steps.ts'
export { type HeadlessModel, openModel } from './open-model.ts'

/** All that only a headset needs. It is loaded apart, so that the page's first script is smaller. */
export { Headset } from './headset.tsx'
export { enterHeadset } from './session.ts'

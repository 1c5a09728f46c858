/** Where the controllers' layouts and models are, and which stands in for a make that has none. Never a CDN. */
export const PROFILES = {
  baseAssetPath: new URL('profiles/', document.baseURI).href,
  defaultControllerProfileId: 'generic-trigger-squeeze-thumbstick',
}

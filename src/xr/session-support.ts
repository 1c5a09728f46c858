export const isSupported = async (mode: XRSessionMode): Promise<boolean> =>
  (await navigator.xr?.isSessionSupported(mode).catch(() => false)) ?? false

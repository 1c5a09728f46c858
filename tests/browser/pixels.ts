/** A picture of the view, read by points of the model. */
export async function viewOf(designer) {
  const { page } = designer
  const clip = await page.locator('main canvas').boundingBox()
  const png = (await designer.screenshot({ clip })).toString('base64')
  const { bytes, width, height } = await page.evaluate(async (encoded) => {
    const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(encoded)]))
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    const { data } = context.getImageData(0, 0, image.width, image.height)
    return { bytes: new Uint8Array(data.buffer).toBase64(), width: image.width, height: image.height }
  }, png)
  const pixels = Buffer.from(bytes, 'base64')
  const colourAt = (x, y) => [...pixels.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)]
  const spotsOf = async (points) =>
    (await page.evaluate((all) => all.map((at) => window.seen.inRoom(at).project(window.seen.camera)), points)).map(
      ({ x, y }) => [((x + 1) / 2) * width, ((1 - y) / 2) * height],
    )
  return {
    spotsOf,
    /** From 0 to 255. */
    greyAt: (x, y) => colourAt(x, y).reduce((total, channel) => total + channel) / 3,
    colourOf: async (point) => colourAt(...(await spotsOf([point]))[0]),
  }
}

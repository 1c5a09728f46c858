import { CanvasTexture, Sprite, SpriteMaterial, SRGBColorSpace } from 'three'
import { FONT } from './theme.ts'

const HEIGHT = 64
const PITCH = 48
const [LONGEST, MOST_LINES] = [2000, 8]
/** Painting and uploading a text takes milliseconds, and the same few come and go all through a grasp. */
const KEPT_TEXTS = 16

export function textureOf(canvas: HTMLCanvasElement): CanvasTexture<HTMLCanvasElement> {
  return Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 4 })
}

function painted(text: string, colour: string): HTMLCanvasElement {
  const canvas = document.createElement('canvas')
  const context = canvas.getContext('2d')!
  const font = `600 ${0.6 * HEIGHT}px ${FONT}`
  context.font = font
  const lines = text.split('\n', MOST_LINES)
  const widest = Math.max(...lines.map((line) => context.measureText(line).width))
  canvas.width = Math.min(LONGEST, Math.ceil(widest) + 0.6 * HEIGHT)
  canvas.height = HEIGHT + PITCH * (lines.length - 1)
  context.fillStyle = colour
  context.roundRect(0, 0, canvas.width, canvas.height, HEIGHT / 4)
  context.fill()
  Object.assign(context, { font, fillStyle: 'white', textAlign: 'center', textBaseline: 'middle' })
  for (const [index, line] of lines.entries())
    context.fillText(line, canvas.width / 2, HEIGHT * 0.54 + index * PITCH, canvas.width - 0.4 * HEIGHT)
  return canvas
}

/** White text on a coloured tab, which always faces the eye and is never hidden. */
export class Label extends Sprite {
  /** The one that was shown last comes last. */
  private readonly textures = new Map<string, CanvasTexture<HTMLCanvasElement>>()

  constructor() {
    super(new SpriteMaterial({ depthTest: false, toneMapped: false }))
    this.renderOrder = 20
  }

  override dispose(): void {
    super.dispose()
    for (const texture of this.textures.values()) texture.dispose()
  }

  /** `height` is that of one line on its tab. */
  show(text: string, colour: string, height: number): void {
    const { textures } = this
    const key = colour + text
    const texture = textures.get(key) ?? textureOf(painted(text, colour))
    if (texture !== this.material.map) {
      textures.delete(key)
      textures.set(key, texture)
      for (const [old, unused] of textures) if (textures.size > KEPT_TEXTS && textures.delete(old)) unused.dispose()
    }
    this.material.map = texture
    this.scale.set(texture.image.width, texture.image.height, HEIGHT / height).multiplyScalar(height / HEIGHT)
  }
}

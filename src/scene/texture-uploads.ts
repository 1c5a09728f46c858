import type { BatchedMesh, Camera, Material, Mesh, Object3D, Scene, ShaderMaterial, SkinnedMesh } from 'three'
import { Texture, type WebGLRenderer } from 'three'

/** Where three's own materials have their textures, as far as Mortise and the controllers' models use them. */
const MAPS = ['map', 'alphaMap', 'aoMap', 'emissiveMap', 'matcap', 'metalnessMap', 'normalMap', 'roughnessMap']
/** A batch keeps its poses, its colours and its order in textures, for which it has no public names. */
const BATCH_TEXTURES = ['_matricesTexture', '_colorsTexture', '_indirectTexture']

/**
 * Three uploads a texture at the draw call that first needs it. On a headset's tiled GPU an upload between two draw calls
 * can flush the half-drawn frame to memory. So all that has changed goes up just before the clear that begins the
 * drawing, by when three has also posed the hands' bones.
 */
export function uploadBeforeDrawing(renderer: WebGLRenderer): void {
  let versions = new WeakMap<Texture, number>()
  let scene: Scene | undefined
  let camera: Camera
  renderer.domElement.addEventListener('webglcontextrestored', () => (versions = new WeakMap()))

  function upload(value: unknown): void {
    if (!(value instanceof Texture) || value.isRenderTargetTexture || versions.get(value) === value.version) return
    versions.set(value, value.version)
    renderer.initTexture(value)
  }

  function uploadFor(material: Material): void {
    if (!material.visible) return
    for (const map of MAPS) upload(Reflect.get(material, map))
    const { uniforms } = material as Partial<ShaderMaterial>
    for (const uniform in uniforms) upload(uniforms[uniform]?.value)
  }

  function visit(object: Object3D): void {
    const { material, geometry, skeleton, isBatchedMesh } = object as Partial<Mesh & SkinnedMesh & BatchedMesh>
    if (!material || !geometry) return
    if (Array.isArray(material)) return material.forEach(uploadFor)
    uploadFor(material)
    if (skeleton) upload(skeleton.boneTexture ?? skeleton.computeBoneTexture().boneTexture)
    if (!isBatchedMesh) return // This writes the order, and at the draw call then finds nothing left to do.
    ;(object as BatchedMesh).onBeforeRender(renderer, scene!, camera, geometry, material, undefined!)
    for (const texture of BATCH_TEXTURES) upload(Reflect.get(object, texture))
  }

  const [render, clear] = [renderer.render.bind(renderer), renderer.clear.bind(renderer)]
  renderer.render = (drawn, through) => {
    scene = drawn as Scene
    camera = through
    render(drawn, through)
    scene = undefined
  }
  renderer.clear = (colour, depth, stencil) => {
    scene?.traverseVisible(visit)
    scene = undefined
    clear(colour, depth, stencil)
  }
}

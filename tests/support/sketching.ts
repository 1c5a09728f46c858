export const sketch = (id, part = 'part', where = {}) => ({ do: 'sketch', id, part, ...where })
export const draw = (id, shape, points, options = {}) => ({ do: 'draw', sketch: id, shape, points, ...options })
export const dimension = (id, kind, of, value, name?) => ({ do: 'dimension', sketch: id, kind, of, value, id: name })
export const extrude = (id, from, options = {}) => ({ do: 'extrude', id, sketch: from, ...options })
export const set = (id, values) => ({ do: 'set', id, ...values })
export const parameter = (name, value) => ({ do: 'parameter', name, value })

export const rectangle = (id, [x, y], where = {}) => [
  sketch(id, 'part', where),
  draw(id, 'rectangle', [
    [-x / 2, -y / 2],
    [x / 2, y / 2],
  ]),
]
export const circle = (id, radius, [x, y] = [0, 0], where = {}) => [
  sketch(id, 'part', where),
  draw(id, 'circle', [
    [x, y],
    [x + radius, y],
  ]),
]

/** A 60 × 40 × 20 slab, standing on the origin. */
export const SLAB = [rectangle('outline', [60, 40]), extrude('slab', 'outline', { depth: 20 })]
export const SLAB_VOLUME = 48_000

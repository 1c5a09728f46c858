export const sculpt = (part, at) => ({ do: 'sculpt', id: 's', part, face: at })
export const icon = (id, at, options = {}) => ({ do: 'icon', sculpt: 's', id, at, ...options })
export const pull = (id, by, options = {}) => ({ do: 'pull', sculpt: 's', hands: [{ icon: id, by, ...options }] })
export const surface = (settings) => ({ do: 'surface', sculpt: 's', ...settings })
export const setIcon = (id, change) => ({ do: 'set-icon', sculpt: 's', icon: id, ...change })
export const commit = { do: 'commit', sculpt: 's' }

/** Whether it is what OpenCASCADE calls a shape that has no name. Such a part goes by its assembly's name. */
export const isPlaceholderName = (name: string): boolean => /^(|COMPOUND|SOLID|SHELL|FACE|Open CASCADE.*)$/.test(name)

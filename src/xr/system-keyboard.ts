/** Opens the headset's own keyboard, which also takes dictation. It types into a hidden field, and sends no key events. */
export function openSystemKeyboard(onText: (text: string) => void): void {
  const field = Object.assign(document.createElement('input'), { type: 'text', ariaHidden: 'true' })
  field.style.cssText = 'position: fixed; top: 0; opacity: 0'
  field.addEventListener('input', () => onText(field.value))
  field.addEventListener('blur', () => field.remove(), { once: true })
  document.body.append(field)
  field.focus()
}

/** Whether there is a real DOM. React Native and workers have at most stubs of `window` and `document`. */
export function hasPage(): boolean {
  return !!(
    globalThis.document?.documentElement?.isConnected && globalThis.window?.addEventListener
  )
}

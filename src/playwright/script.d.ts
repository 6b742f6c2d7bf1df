/** A module and its imports, as the text of one script. `vite.config.ts` bundles it. */
declare module '*?script' {
  const text: string
  export default text
}

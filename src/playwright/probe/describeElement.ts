const MAX_LETTERS = 40

/** An element's tag, its id or first class, and its text or label: `h1.title "Meet the fox"`. */
export function describeElement(element: Element): string {
  const { localName, id, classList, innerText, textContent } = element as HTMLElement
  const selector = localName + (id ? `#${id}` : classList[0] ? `.${classList[0]}` : '')
  const labels = ['aria-label', 'alt', 'placeholder'].map((name) => element.getAttribute(name))
  const text = [innerText ?? textContent, ...labels].find((label) => label?.trim())
  if (!text) return selector
  const letters = [...text.trim().replace(/\s+/g, ' ')]
  return `${selector} "${letters.slice(0, MAX_LETTERS).join('')}${letters.length > MAX_LETTERS ? '…' : ''}"`
}

// What an element draws, going by its kind and its computed style.
import type { PageBox } from './PageBox.js'

/** Images and the like, whose children are not laid out as HTML. */
const REPLACED =
  /^(img|svg|video|audio|canvas|iframe|embed|object|input|select|textarea|progress|meter)$/
const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const

export function isReplaced({ name }: PageBox): boolean {
  return REPLACED.test(name)
}

/** Whether the element counts by its box: an image, a control, a background or a border. */
export function drawsBox(box: PageBox): boolean {
  if (isReplaced(box) || box.name === 'button') return true
  const { style } = box
  const hasBackground = !isClear(style.backgroundColor) || style.backgroundImage !== 'none'
  return (hasBackground && !paintsThroughText(box)) || hasBorder(style) || isIcon(box)
}

export function drawsText(box: PageBox): boolean {
  const { style } = box
  return (
    !isClear(style.webkitTextFillColor || style.color) ||
    parseFloat(style.webkitTextStrokeWidth) > 0 ||
    style.textShadow !== 'none' ||
    box.isOrIsIn(paintsThroughText)
  )
}

/** The element's own share of how opaque it is drawn. */
export function opacityOf({ style }: PageBox): number {
  return style.filter.includes('opacity(0)') ? 0 : Number(style.opacity)
}

/** What is in the scene's service or has opted out, with all that is in it. */
export function isExempt(element: Element): boolean {
  if (!element.hasAttributes()) return false
  return element.getAttribute('data-layout') === 'false' || followsScene(element)
}

/** Our guides, and drei's `Html`, which has no mark but the styles that drei gives its wrapper. */
export function followsScene(element: Element): boolean {
  if (element.hasAttribute('data-layout-guides')) return true
  if (!element.hasAttribute('style')) return false
  const { style, firstElementChild } = element as HTMLElement
  if (style.position !== 'absolute' || style.top !== '0px' || style.left !== '0px') return false
  const inner = (firstElementChild as HTMLElement | null)?.style
  const isFlat = style.transform.startsWith('translate3d') && /^0px 0px/.test(style.transformOrigin)
  // With its `transform` prop.
  const isDeep = style.pointerEvents === 'none' && inner?.transformStyle === 'preserve-3d'
  return isFlat || isDeep
}

/** A computed colour ends in its alpha, unless it is opaque. */
function isClear(color: string): boolean {
  return /^rgba\(.*, 0\)$|\/ 0\)$/.test(color)
}

/** Gradient text: a background that shows only in the letters. */
function paintsThroughText({ style }: PageBox): boolean {
  return style.backgroundClip.includes('text')
}

function hasBorder(style: CSSStyleDeclaration): boolean {
  // Many style resets give every element a solid border of no width.
  if (style.borderWidth === '0px') return false
  return SIDES.some(
    (side) =>
      parseFloat(style[`border${side}Width`]) > 0 &&
      !/none|hidden/.test(style[`border${side}Style`]) &&
      !isClear(style[`border${side}Color`]),
  )
}

/** An empty element with generated content, for which the browser gives no rectangle. */
function isIcon({ element }: PageBox): boolean {
  if (element.firstChild) return false
  return ['::before', '::after'].some(
    (part) => !/^(none|normal|"\s*")$/.test(getComputedStyle(element, part).content),
  )
}

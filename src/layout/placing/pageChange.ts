/**
 * Set while layout follows a change of the page that `avoid` watches. A viewport that changes then
 * has jumped to another room, which `smoothTime` eases, as it does not ease a resize or a scroll.
 */
export const pageChange = { underway: false }

import { Matrix4 } from 'three'

/** Shared, so it must never be written to. */
export const IDENTITY_MATRIX = /* @__PURE__ */ new Matrix4()

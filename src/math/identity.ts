import { Matrix4 } from 'three'

/** Shared by all who need one, so it must never be written to. */
export const IDENTITY = /* @__PURE__ */ new Matrix4()

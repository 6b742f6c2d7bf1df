import type { BufferAttribute, InterleavedBufferAttribute } from 'three'

export type Attribute = BufferAttribute | InterleavedBufferAttribute

/** Grows with each `needsUpdate`. */
export function versionOf(attribute: Attribute | null | undefined): number | undefined {
  return (
    (attribute as BufferAttribute | undefined)?.version ??
    (attribute as InterleavedBufferAttribute | undefined)?.data?.version
  )
}

/** Knows when an attribute may hold other numbers than when it was last read. */
export class Upload {
  private attribute: Attribute | null | undefined
  private version: number | undefined

  changed(attribute: Attribute | null | undefined): boolean {
    const version = versionOf(attribute)
    if (attribute === this.attribute && version === this.version) return false
    this.attribute = attribute
    this.version = version
    return true
  }
}

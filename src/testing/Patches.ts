/** Like `Object.assign`, but replaces a getter or setter in place of calling it. */
export function setOwn(target: object, values: object): void {
  for (const [key, value] of Object.entries(values))
    Object.defineProperty(target, key, { value, configurable: true, writable: true })
}

/** Changes to objects that are not ours, such as `globalThis`, made so that they can be undone. */
export class Patches {
  private readonly undos: (() => void)[] = []

  /** Notes a property as it is now, so that `undo` restores it, unless `stillChanged` then says no. */
  remember(target: object, key: string, stillChanged = (): boolean => true): void {
    const before = Object.getOwnPropertyDescriptor(target, key)
    this.undos.push(() => {
      if (!stillChanged()) return
      if (before) Object.defineProperty(target, key, before)
      else Reflect.deleteProperty(target, key)
    })
  }

  replace(target: object, values: object): void {
    for (const [key, value] of Object.entries(values)) {
      // If we replaced a test's mock and the test has since restored the original, leave the original.
      this.remember(target, key, () => Reflect.get(target, key) === value)
      setOwn(target, { [key]: value })
    }
  }

  /** Sets only the properties that `target` lacks. */
  supply(target: object, values: object): void {
    for (const [key, value] of Object.entries(values))
      if (Reflect.get(target, key) === undefined) this.replace(target, { [key]: value })
  }

  undo(): void {
    while (this.undos.length) this.undos.pop()!()
  }
}

/** Patches that several scenes need at once: applied for the first holder, and undone after the last. */
export class SharedPatches {
  private readonly holders = new Set<object>()
  private readonly patches = new Patches()

  constructor(private readonly apply: (patches: Patches) => void) {}

  private get applied(): boolean {
    return this.holders.size > 0
  }

  hold(holder: object): void {
    try {
      if (!this.applied) this.apply(this.patches)
    } catch (error) {
      // Never stay half patched: the missing patches may be those that keep the network out.
      this.patches.undo()
      throw error
    }
    this.holders.add(holder)
  }

  release(holder: object): void {
    if (this.holders.delete(holder) && !this.applied) this.patches.undo()
  }
}

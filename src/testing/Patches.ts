/** Like `Object.assign`, but past any getter or setter. */
export function setOwn(target: object, values: object): void {
  for (const [key, value] of Object.entries(values))
    Object.defineProperty(target, key, { value, configurable: true, writable: true })
}

/** Changes to objects that are not ours, such as `globalThis`, made so that they can be undone. */
export class Patches {
  private readonly undos: (() => void)[] = []

  /** Notes a property as it is now, for one that other code is about to change. */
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
      // A test may take its own mock off before it unmounts. That mock must not come back.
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

/** Patches that several scenes need at once: the first to come applies them, the last undoes them. */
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
      // Half of them must not pass for all: the missing half may be what keeps the network out.
      this.patches.undo()
      throw error
    }
    this.holders.add(holder)
  }

  release(holder: object): void {
    if (this.holders.delete(holder) && !this.applied) this.patches.undo()
  }
}

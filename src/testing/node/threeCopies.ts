// Finds the installed three without `import.meta`, which is a syntax error under babel-jest.
import { node } from './builtins.js'

const COMMON_JS_BUILD = /[\\/]three[\\/]build[\\/]three\.cjs$/

function requireFrom(folder: string): ReturnType<typeof node.module.createRequire> {
  return node.module.createRequire(node.path.resolve(folder, 'index.js'))
}

/**
 * The CommonJS builds of three that Node has loaded, by path. Without configuration, fiber and drei
 * get that build, which in most versions of three is a separate copy from the one that we import.
 */
export function commonJsCopies(): Map<string, unknown> {
  const { cache } = requireFrom('.')
  const paths = Object.keys(cache).filter((path) => COMMON_JS_BUILD.test(path))
  return new Map(paths.map((path) => [path, cache[path]!.exports]))
}

/** The folders of the three packages that are loaded, or that code in `folders` would import. */
export function threePackages(folders: readonly string[]): string[] {
  const importable = [...folders, '.'].flatMap((folder) => {
    try {
      return requireFrom(folder).resolve('three')
    } catch {
      return []
    }
  })
  return [...commonJsCopies().keys(), ...importable].map((build) => node.path.join(build, '../..'))
}

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import * as main from 'r3f-responsive'
import * as math from 'r3f-responsive/math'
import * as playwright from 'r3f-responsive/playwright'
import * as testing from 'r3f-responsive/testing'
import ts from 'typescript'
import { expect, it } from 'vitest'

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const read = (path) => readFileSync(path, 'utf8')

/** What the manual's examples take for granted. */
const PRELUDE = `
  import { ${Object.keys(main)} } from 'r3f-responsive'
  import { ${Object.keys(math)} } from 'r3f-responsive/math'
  import { ${Object.keys(playwright)} } from 'r3f-responsive/playwright'
  import { ${Object.keys(testing)} } from 'r3f-responsive/testing'
  import { Bvh, DragControls, Html, Hud, Image, Line, OrbitControls, OrthographicCamera, Scroll, ScrollControls, Text, useAnimations, useGLTF } from '@react-three/drei'
  import { Canvas, useFrame, useThree, type RootState } from '@react-three/fiber'
  import { useEffect, useLayoutEffect, useRef, useState } from 'react'
  import { Box3, Object3D, Vector3, type Group } from 'three'
  import { expect, test } from 'vitest'
  declare const Logo: () => null, Product: () => null, Sidebar: () => null, Headline: () => null, Hero: () => null, Scene: () => null, KeepScrolling: () => null;
`

function typeErrors(extraFiles, withProject) {
  const config = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', read).config,
    ts.sys,
    resolve('.'),
  )
  // The examples' test runner is also an entry of `playwright`, which is installed.
  config.options.paths['@playwright/test'] = ['./node_modules/playwright/test.d.ts']
  const host = ts.createCompilerHost(config.options)
  host.readFile = (path) => extraFiles.get(resolve(path)) ?? ts.sys.readFile(path)
  const program = ts.createProgram(
    [...extraFiles.keys(), ...(withProject ? config.fileNames : [])],
    config.options,
    host,
  )
  return program
    .getSourceFiles()
    .filter(
      ({ fileName }) =>
        extraFiles.has(resolve(fileName)) || (withProject && !fileName.includes('node_modules')),
    )
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map((problem) => ts.formatDiagnostic(problem, host))
}

it('every example in the README and the manual type-checks', () => {
  const examples = pages.flatMap((page) =>
    [...read(page).matchAll(/```(?:tsx?|jsx?)\n(.*?)```/gs)].map(([, code], i) => [
      resolve(`${page}.${i}.tsx`),
      code.startsWith('import') ? code : PRELUDE + code,
    ]),
  )
  expect(examples.length).toBeGreaterThan(20)
  expect(typeErrors(new Map(examples), false)).toEqual([])
})

it('the stories type-check', () => {
  expect(typeErrors(new Map(), true)).toEqual([])
})

it('the reference names every export', () => {
  const text = read('docs/reference.md') + read('docs/testing.md')
  expect(
    Object.keys({ ...main, ...math, ...playwright, ...testing }).filter(
      (name) => !text.includes(name),
    ),
  ).toEqual([])
})

it.each(pages)('the links of %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) =>
    join(dirname(page), path),
  )
  expect(targets.filter((path) => !existsSync(path))).toEqual([])
})

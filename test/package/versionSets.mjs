// The apps that `npm run test:versions` tries. Together they set the peer ranges in package.json.

/** The packages that these depend on are taken as they were on this day. */
export const AS_OF = '2026-12-19'

const oldest = {
  react: '18.2.0',
  '@react-three/fiber': '8.13.3',
  three: '0.146.0',
  '@react-three/drei': '9.75.0',
  '@react-three/test-renderer': '8.2.4',
  '@react-three/postprocessing': '2.7.0',
  postprocessing: '6.29.1',
  '@types/react': '18.2.0',
  '@types/three': '0.146.0',
  // The one that this drei asks for needs three 0.151 to cast a ray.
  overrides: { 'three-mesh-bvh': '0.5.23' },
}

const react18 = {
  react: '18.3.1',
  '@react-three/fiber': '8.17.6',
  three: '0.167.1',
  '@react-three/drei': '9.111.3',
  '@react-three/test-renderer': '8.2.4',
  '@react-three/postprocessing': '2.16.2',
  postprocessing: '6.36.0',
  '@types/react': '18.3.1',
  '@types/three': '0.167.1',
}

const react190 = {
  react: '19.0.0',
  '@react-three/fiber': '9.0.4',
  three: '0.173.0',
  '@react-three/drei': '10.0.3',
  '@react-three/test-renderer': '9.1.0',
  '@react-three/postprocessing': '3.0.4',
  postprocessing: '6.36.7',
  '@types/react': '19.0.0',
  '@types/three': '0.173.0',
}

const react191 = {
  react: '19.1.1',
  '@react-three/fiber': '9.3.0',
  three: '0.180.0',
  '@react-three/drei': '10.7.6',
  '@react-three/test-renderer': '9.1.0',
  '@react-three/postprocessing': '3.0.4',
  postprocessing: '6.37.8',
  '@types/react': '19.1.1',
  '@types/three': '0.180.0',
}

/** Each runs the whole Node suite. */
export const SETS = { oldest, 'react18.3': react18, 'react19.0': react190, 'react19.1': react191 }

/** The ends of the ranges, and the releases between that differ in what the library uses. */
export const EDGES = {
  'fiber8.13.0': {
    ...oldest,
    '@react-three/fiber': '8.13.0',
    '@react-three/test-renderer': '8.2.1',
  },
  'fiber8.18': { ...react18, '@react-three/fiber': '8.18.0' },
  'fiber9.0.0': {
    ...react190,
    '@react-three/fiber': '9.0.0',
    '@react-three/test-renderer': '9.0.1',
  },
  // No flushSync.
  'fiber9.1': { ...react190, '@react-three/fiber': '9.1.2' },
  // React has Activity, and fiber crashes on it.
  'fiber9.4': { ...react191, react: '19.2.0', '@react-three/fiber': '9.4.2' },
  // The first on which it works.
  'fiber9.5': { ...react191, react: '19.2.0', '@react-three/fiber': '9.5.0' },
  // fiber could render it, and React lacks it.
  'fiber9.8': {
    ...react190,
    '@react-three/fiber': '9.8.2',
    three: '0.187.0',
    '@react-three/drei': '10.7.9',
    postprocessing: '6.39.6',
    '@types/three': '0.187.0',
  },
}

/** The test files that lean on React and fiber, which are all that an edge runs. */
export const EDGE_TESTS = [
  'Anchor/placement',
  'At/',
  'breakpoints/',
  'amongOthers',
  'frames/',
  'hooks/useVisiblePlane',
  'leaks',
  'props/refs',
  'Region/',
  'testing/assets',
  'testing/renderAndAudit',
  'testing/waiting',
  'withoutDom',
].join(' ')

import '@fontsource/inter/latin-400.css'
import '@fontsource/inter/latin-700.css'
import { useGLTF } from '@react-three/drei'
import { Canvas } from '@react-three/fiber'
import type { Preview } from '@storybook/react-vite'
import { LayoutGuides } from 'r3f-responsive'
import { Suspense } from 'react'
import { Studio } from '../stories/support/Studio'
import { Frames } from './Frame'

useGLTF.setDecoderPath('./draco/')

const preview: Preview = {
  tags: ['autodocs'],
  parameters: {
    layout: 'fullscreen',
    options: {
      // Storybook opens on the first entry.
      storySort: {
        includeNames: true,
        order: [
          'Showcase',
          ['Landing Page', 'Scrolling Chapters', 'Scrolling Page'],
          'Overview',
          'Ranges',
          'Placing',
          'Cameras',
        ],
      },
    },
  },
  initialGlobals: { frame: 'drag', guides: 'off' },
  globalTypes: {
    frame: {
      toolbar: {
        icon: 'grow',
        dynamicTitle: true,
        items: [
          { value: 'drag', title: 'Drag to resize' },
          { value: 'compare', title: 'Phone, square and wide' },
          { value: 'window', title: 'Fill the window' },
        ],
      },
    },
    guides: {
      toolbar: {
        icon: 'ruler',
        dynamicTitle: true,
        items: [
          { value: 'off', title: 'Guides off' },
          { value: 'on', title: 'Guides on' },
        ],
      },
    },
  },
  decorators: [
    // A story is the inside of a canvas, unless it says that it is a `page` with one of its own.
    (Story, { globals, parameters }) => (
      <Frames mode={globals.frame}>
        {parameters.page ? (
          <Story />
        ) : (
          <Canvas camera={{ fov: 35, position: [0, 0, 10] }}>
            <Suspense>
              <Studio />
              <Story />
            </Suspense>
            {globals.guides === 'on' && <LayoutGuides />}
          </Canvas>
        )}
      </Frames>
    ),
  ],
}

export default preview

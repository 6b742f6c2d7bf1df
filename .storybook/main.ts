import type { StorybookConfig } from '@storybook/react-vite'

const config: StorybookConfig = {
  framework: '@storybook/react-vite',
  stories: ['../stories/**/*.stories.tsx'],
  addons: ['@storybook/addon-docs'],
  staticDirs: [{ from: '../node_modules/three/examples/jsm/libs/draco/gltf', to: '/draco' }],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { viewport: false, backgrounds: false, sidebarOnboardingChecklist: false },
  // It follows inherited props, which the default does not.
  typescript: {
    reactDocgen: 'react-docgen-typescript',
    reactDocgenTypescriptOptions: {
      include: ['src/components/*'],
      shouldExtractLiteralValuesFromEnum: true,
      shouldRemoveUndefinedFromOptional: true,
      propFilter: ({ parent }) => !!parent && !parent.fileName.includes('node_modules'),
    },
  },
}

export default config

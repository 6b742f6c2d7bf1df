import { addons } from 'storybook/manager-api'
import { create } from 'storybook/theming'

addons.setConfig({
  theme: create({ base: 'light', brandTitle: 'r3f-responsive' }),
  layoutCustomisations: {
    // A showcase has no controls, and the empty panel would cover it.
    showPanel: ({ storyId }, shown) => shown && !storyId?.startsWith('showcase'),
  },
})

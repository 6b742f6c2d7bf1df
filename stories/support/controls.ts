/** Storybook cannot tell from a type such as `Length` which control to show. */
export const controls = {
  x: { control: 'inline-radio', options: ['left', '25%', 'center', 'right'] },
  y: { control: 'inline-radio', options: ['top', '25%', 'center', 'bottom'] },
  length: { control: 'text' },
  bounds: { control: 'inline-radio', options: ['silhouette', 'box', 'sphere'] },
} as const

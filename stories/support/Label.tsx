import regular from '@fontsource/inter/files/inter-latin-400-normal.woff'
import heavy from '@fontsource/inter/files/inter-latin-700-normal.woff'
import { Text } from '@react-three/drei'
import type { TextProps } from '@react-three/drei'
import type { ReactElement } from 'react'

/** drei's `Text` with a local font. Without one it would fetch from a CDN. */
export function Label({ bold, ...props }: TextProps & { bold?: boolean }): ReactElement {
  return (
    <Text
      font={bold ? heavy : regular}
      color="white"
      material-toneMapped={false}
      material-fog={false}
      {...props}
    />
  )
}

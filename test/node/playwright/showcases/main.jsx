import '@fontsource/inter/latin-400.css'
import '@fontsource/inter/latin-700.css'
import { useGLTF } from '@react-three/drei'
import { Chapters } from '../../../../stories/showcase/Chapters.tsx'
import { Landing } from '../../../../stories/showcase/Landing.tsx'
import { Page } from '../../../../stories/showcase/Page.tsx'
import { showOneOf } from '../parts.jsx'

useGLTF.setDecoderPath('/draco/')
showOneOf({ landing: () => <Landing cookies />, chapters: Chapters, scrolling: Page })

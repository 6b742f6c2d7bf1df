import type { Meta, StoryObj } from '@storybook/react-vite'
import { LayoutGuides } from 'r3f-responsive'
import { Cards } from './Cards'
import cardsSource from './Cards.tsx?raw'
import { Chapters } from './Chapters'
import chaptersSource from './Chapters.tsx?raw'
import { Game } from './Game'
import gameSource from './Game.tsx?raw'
import { Hero } from './Hero'
import heroSource from './Hero.tsx?raw'
import { Landing } from './Landing'
import type { LandingProps } from './Landing'
import landingSource from './Landing.tsx?raw'
import { Page } from './Page'
import pageSource from './Page.tsx?raw'
import { Product } from './Product'
import productSource from './Product.tsx?raw'

/** Whole pages. "Show code" gives the file to copy. */
const meta: Meta = { title: 'Showcase', parameters: { page: true } }
export default meta

const showing = (code: string): object => ({ docs: { source: { code } } })

const direction = { control: 'inline-radio', options: ['ltr', 'rtl'] } as const

/** Edit the headline. One `<Fit avoid>` takes whatever room the HTML leaves, with no breakpoint. */
export const LandingPage: StoryObj<LandingProps> = {
  args: { headline: 'Small batch. Big character.', direction: 'ltr', cookies: false },
  argTypes: { direction },
  render: (args, { globals }) => (
    <Landing {...args}>{globals.guides === 'on' && <LayoutGuides />}</Landing>
  ),
  parameters: showing(landingSource),
}

/** Scroll. Each `Section` scrolls with its HTML, and its model keeps clear of that text and the header. */
export const ScrollingChapters: StoryObj<Pick<LandingProps, 'direction'>> = {
  args: { direction: 'ltr' },
  argTypes: { direction },
  render: (args, { globals }) => (
    <Chapters {...args}>{globals.guides === 'on' && <LayoutGuides />}</Chapters>
  ),
  parameters: showing(chaptersSource),
}

/** Scroll, and move the pointer. Each page is a `Section`, laid out for the screen and left in the world. */
export const ScrollingPage: StoryObj = { render: () => <Page />, parameters: showing(pageSource) }

/** Text and model side by side when wide and stacked when tall, on a backdrop that covers. */
export const LandingHero: StoryObj = { render: () => <Hero />, parameters: showing(heroSource) }

/** Name tags, waypoints and a HUD over an orbiting camera, clear of notches and within 16:9. */
export const GameHud: StoryObj = { render: () => <Game />, parameters: showing(gameSource) }

/** The camera frames the model in whatever room the DOM panel leaves. A callout flies it to a part. */
export const ProductViewer: StoryObj = {
  render: () => <Product />,
  parameters: showing(productSource),
}

/** Scroll. Each card is a tracked region with breakpoints of its own. */
export const ScrollingCards: StoryObj = {
  render: () => <Cards />,
  parameters: showing(cardsSource),
}

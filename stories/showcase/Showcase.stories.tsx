import type { Meta, StoryObj } from '@storybook/react-vite'
import { Cards } from './Cards'
import cardsSource from './Cards.tsx?raw'
import { Game } from './Game'
import gameSource from './Game.tsx?raw'
import { Hero } from './Hero'
import heroSource from './Hero.tsx?raw'
import { Page } from './Page'
import pageSource from './Page.tsx?raw'
import { Product } from './Product'
import productSource from './Product.tsx?raw'

/** Whole pages. "Show code" gives the file to copy. */
const meta: Meta = { title: 'Showcase', parameters: { page: true } }
export default meta

const showing = (code: string): object => ({ docs: { source: { code } } })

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

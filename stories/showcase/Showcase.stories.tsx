import type { Meta, StoryObj } from '@storybook/react-vite'
import { Cards } from './Cards'
import cardsSource from './Cards.tsx?raw'
import { Game } from './Game'
import gameSource from './Game.tsx?raw'
import { Hero } from './Hero'
import heroSource from './Hero.tsx?raw'
import { Product } from './Product'
import productSource from './Product.tsx?raw'

/** Whole pages. "Show code" gives the file to copy. */
const meta: Meta = { title: 'Showcase', parameters: { page: true } }
export default meta

const showing = (code: string): object => ({ docs: { source: { code } } })

/** Text and model side by side when wide and stacked when tall, on a backdrop that covers. */
export const LandingHero: StoryObj = { render: () => <Hero />, parameters: showing(heroSource) }

/** Buttons and a compass over an orbiting camera, clear of notches and never wider than 16:9. */
export const GameHud: StoryObj = { render: () => <Game />, parameters: showing(gameSource) }

/** The camera frames the model in whatever room the DOM panel leaves. */
export const ProductViewer: StoryObj = {
  render: () => <Product />,
  parameters: showing(productSource),
}

/** Scroll. Each card is a tracked region with breakpoints of its own. */
export const ScrollingCards: StoryObj = {
  render: () => <Cards />,
  parameters: showing(cardsSource),
}

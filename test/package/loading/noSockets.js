// Stops any connection before it opens, and fails the run. jsdom has ways out besides `fetch`.
import { Socket } from 'node:net'
import { afterAll, expect } from 'vitest'

const attempts = []
Socket.prototype.connect = (...args) => {
  attempts.push(args)
  throw new Error('A test opened a socket.')
}
afterAll(() => expect(attempts).toEqual([]))

// The parts of Playwright that are used. Typed here, so that the package does not depend on it.

export interface PageRequest {
  url(): string
  resourceType(): string
  failure(): { errorText: string } | null
}

export interface Cookie {
  name: string
  value: string
  domain: string
  path: string
  expires: number
}

type RequestEvent = 'request' | 'requestfinished' | 'requestfailed'

/** Playwright's `Page`. */
export interface AuditablePage {
  addInitScript(script: string): Promise<unknown>
  evaluate(expression: string): Promise<unknown>
  goto(url: string, options?: { timeout: number }): Promise<{ status(): number } | null>
  screenshot(options: { path: string; scale: 'css' }): Promise<unknown>
  setViewportSize(size: { width: number; height: number }): Promise<void>
  viewportSize(): { width: number; height: number } | null
  context(): { cookies(): Promise<Cookie[]>; addCookies(cookies: Cookie[]): Promise<void> }
  on(event: RequestEvent, listener: (request: PageRequest) => void): unknown
  on(event: 'pageerror', listener: (error: Error) => void): unknown
  off(event: RequestEvent, listener: (request: PageRequest) => void): unknown
  off(event: 'pageerror', listener: (error: Error) => void): unknown
}

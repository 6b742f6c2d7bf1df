// The user's bundler replaces `process.env.NODE_ENV`. tsc does not copy this file to `dist`, so the
// global stays out of users' types. It is written so as to merge with Node's own declaration.

declare namespace NodeJS {
  interface ProcessEnv {
    NODE_ENV?: string
  }
  interface Process {
    env: ProcessEnv
  }
}

// eslint-disable-next-line no-var -- only a `var` can be declared twice
declare var process: NodeJS.Process

/** The key of the registered symbol under which the page's window holds the `Probe`. */
export const PROBE_KEY = 'r3f-responsive.probe'

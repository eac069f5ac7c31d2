/** Ways of speaking that a front end chooses for a client, where the options are what a user chooses. */
export interface Compatibility {
  /**
   * One request at a time over one connection, which is closed before another origin is asked. Each answer is read
   * leniently the first time, and each Digest challenge is answered once. The simplest servers need all of that.
   */
  isSerial?: boolean;
  /** With `isSerial`: bodies run to the end of the connection, whatever length is stated. */
  ignoresLength?: boolean;
  /** Cookies go in order of name, give way to a Cookie header, are secure only if marked so, and keep their port. */
  hasPlainCookies?: boolean;
  /** In place of the environment's variables. An exemption that starts with a dot holds for subdomains alone. */
  proxies?: Record<'http_proxy' | 'https_proxy' | 'ftp_proxy' | 'no_proxy', string>;
}

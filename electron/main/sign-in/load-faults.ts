const CAUSES: [RegExp, string][] = [
  [/PROXY|TUNNEL|SOCKS/, 'the proxy did not let the request through; check it in Setup'],
  [/NAME_NOT_RESOLVED|NAME_RESOLUTION/, 'no server of that name was found'],
  [/CONNECTION_REFUSED/, 'the server refused the connection'],
  [/TIMED_OUT/, 'the server did not answer in time'],
  [/DISCONNECTED|UNREACHABLE/, 'the network cannot be reached'],
  [
    /CERT_AUTHORITY/,
    "its certificate is not one that a known authority made for this server; Setup's Access tab takes another authority",
  ],
  [/CERT_DATE/, 'its certificate has expired or is not valid yet'],
  [/CERT_COMMON_NAME/, "its certificate is another server's"],
  [/CLIENT_AUTH/, 'it wants a client certificate, which this window cannot show'],
  [/CERT|SSL/, 'no secure connection could be made'],
  [/TOO_MANY_REDIRECTS/, 'it redirects in a circle'],
  [/UNSAFE_PORT/, 'browsers do not use that port'],
  [/UNSAFE_REDIRECT|URL_SCHEME/, 'it leads to something that is not a web page'],
  [/CONNECTION|EMPTY_RESPONSE/, 'the server closed the connection'],
];

/** Takes Chromium's name for an error, such as ERR_CONNECTION_REFUSED. */
export const loadFault = (code: string): string =>
  `This page could not be loaded: ${CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? code}.`;

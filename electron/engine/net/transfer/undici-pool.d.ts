// undici's main entry also loads fetch, WebSocket, caches and mocks, which would slow every start.
declare module 'undici/lib/dispatcher/pool.js' {
  import { Pool } from 'undici';
  export default Pool;
}

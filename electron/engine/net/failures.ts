// Why a fetch came to nothing. The type of the error decides what happens next.
import { codeOf, messageOf } from '../../../shared/errors';
import type { Reason } from '../../../shared/reasons';
import { formatBytes } from '../../../shared/text';
import { LIMITS } from '../base/limits';

/** The server or the network failed. A passing failure is worth another try. */
export class FetchFailure extends Error {
  /** The system's or the TLS library's name for the cause, or ''. */
  causeCode = '';

  constructor(
    message: string,
    readonly isPassing: boolean,
    readonly status?: number,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }

  because(code: string): this {
    this.causeCode = code;
    return this;
  }
}

/** The server never began on the request, so sending it again costs no try. */
export class Unprocessed extends FetchFailure {
  constructor() {
    super('the server turned the request away unread', true);
  }
}

/** One of Sitesip's rules or limits turned the item down. */
export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    readonly detail?: string,
  ) {
    super(detail ?? reason);
  }
}

/** The cause of a failure in a protocol that has no status for it. */
export const LOGIN_REFUSED = 'LOGIN_REFUSED';

const TIMED_OUT = 'the server did not answer in time';
const SILENT = 'the server fell silent in mid-answer';
const CUT = 'the connection was cut';
const PASSING: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: CUT,
  EPIPE: CUT,
  UND_ERR_SOCKET: CUT,
  ERR_STREAM_PREMATURE_CLOSE: CUT,
  ERR_HTTP2_STREAM_ERROR: 'the server broke the transfer off',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the body was cut short',
  EHOSTUNREACH: 'the server cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
  EAI_AGAIN: 'the host name could not be looked up',
  ETIMEDOUT: TIMED_OUT,
  UND_ERR_HEADERS_TIMEOUT: TIMED_OUT,
  UND_ERR_BODY_TIMEOUT: SILENT,
};

const UNTRUSTED =
  "the server's certificate comes from an unknown authority; if you trust it, name it with --ca-certificate";
const OVERRIDE = 'only --no-check-certificate would accept it';
const NEEDS_CLIENT = 'the server wants a client certificate that it knows; name one with --certificate';
/** OpenSSL's reasons for turning a certificate down. */
const UNVERIFIED = /CERT|CRL|LEAF_SIGNATURE|INVALID_(CA|PURPOSE)|PATH_LENGTH|ISSUER_PUBLIC_KEY|HOSTNAME_MISMATCH/;
const LASTING: Record<string, string> = {
  ENOTFOUND: 'no server has this host name; check its spelling',
  DEPTH_ZERO_SELF_SIGNED_CERT:
    "the server's certificate is self-signed; if you trust it, name it with --ca-certificate",
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  CERT_HAS_EXPIRED: `the server's certificate has expired; check this computer's clock, or else ${OVERRIDE}`,
  CERT_REVOKED: "the server's certificate has been revoked",
  CRL_HAS_EXPIRED: 'the revocation list in --crl-file has expired',
  UNABLE_TO_GET_CRL: "--crl-file has no list from the authority behind the server's certificate",
  CERT_NOT_YET_VALID: "the server's certificate is not valid yet; check this computer's clock",
  ERR_TLS_CERT_ALTNAME_INVALID: `the server's certificate is for another host name; check the address, or else ${OVERRIDE}`,
  ERR_SSL_WRONG_VERSION_NUMBER: 'the server does not speak HTTPS on this port; try http://',
  ERR_SSL_PACKET_LENGTH_TOO_LONG: 'the server does not speak HTTPS on this port; try http://',
  ERR_SSL_TLSV13_ALERT_CERTIFICATE_REQUIRED: NEEDS_CLIENT,
  ERR_SSL_TLSV1_ALERT_CERTIFICATE_REQUIRED: NEEDS_CLIENT,
  ERR_SSL_TLSV1_ALERT_UNKNOWN_CA: NEEDS_CLIENT,
  ERR_SSL_SSLV3_ALERT_BAD_CERTIFICATE: NEEDS_CLIENT,
};

export const damagedBody = (): FetchFailure => new FetchFailure('the compressed body is cut or damaged', true);
export const timedOut = (): FetchFailure => new FetchFailure(TIMED_OUT, true);
export const fellSilent = (): FetchFailure => new FetchFailure(SILENT, true).because('UND_ERR_BODY_TIMEOUT');
export const headersTooLarge = (): Refusal =>
  new Refusal('limit', `its headers are larger than the limit of ${formatBytes(LIMITS.headerBytes)}`);

/** Turns whatever a socket or undici threw into a failure with a plain message. */
export function networkFailure(error: unknown): FetchFailure | Refusal {
  if (error instanceof FetchFailure || error instanceof Refusal) return error;
  const code = codeOf(error);
  if (code === 'UND_ERR_HEADERS_OVERFLOW') return headersTooLarge();
  const lasting = LASTING[code];
  if (lasting) return new FetchFailure(lasting, false).because(code);
  if (UNVERIFIED.test(code) || /^ERR_(SSL|TLS)_/.test(code)) {
    return new FetchFailure(
      `no secure connection could be made; the certificate or cipher is at fault (${code})`,
      false,
    ).because(code);
  }
  return new FetchFailure(PASSING[code] ?? (messageOf(error) || code), true).because(code);
}

/** Whether the server's certificate was turned down, as against a handshake that failed. */
export const isCertificateFailure = ({ causeCode }: FetchFailure): boolean =>
  UNVERIFIED.test(causeCode) && !causeCode.startsWith('ERR_SSL_');

/** Reads Retry-After, which holds seconds or a date by the server's own clock. */
export function retryAfterMs(headers: Record<string, string | undefined>): number | undefined {
  const value = headers['retry-after']?.trim() ?? '';
  const ms = /^\d+(\.\d+)?$/.test(value)
    ? Number(value) * 1000
    : Date.parse(value) - (Date.parse(headers.date ?? '') || Date.now());
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

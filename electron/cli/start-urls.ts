import fs from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { checkAddress } from '../../shared/address';
import { EXIT, UserError, fileFault } from '../../shared/errors';
import { parseUrlList } from '../../shared/url-list';
import { absolutePath } from '../setup/places';
import { usageError } from './command-line';

async function readList(name: string, signal: AbortSignal): Promise<string[]> {
  const shown = name === '-' ? 'standard input' : name;
  let bytes: Buffer;
  try {
    bytes = name === '-' ? await buffer(addAbortSignal(signal, process.stdin)) : fs.readFileSync(absolutePath(name));
  } catch (error) {
    throw new UserError(`Cannot read the list file ${shown}: ${fileFault(error)}.`, EXIT.listFile);
  }
  return parseUrlList(bytes, shown);
}

function readUrl(operand: string): string {
  // "urls.txt" would pass for a host name. A folder doesn't count, since copies are named after their hosts.
  if (!/^https?:/i.test(operand) && fs.existsSync(operand) && fs.statSync(operand).isFile()) {
    throw usageError(`${operand} is a file; write @${operand} to read it as a list of URLs.`);
  }
  return checkAddress(operand);
}

/** Reads and checks every URL and list file, so that no request is made while one of them is wrong. */
export async function readStartUrls(operands: string[], signal: AbortSignal): Promise<string[]> {
  const lists: string[][] = [];
  for (const operand of operands) {
    if (operand === '@') throw usageError('@ needs the name of a list file, with no space between.');
    lists.push(operand.startsWith('@') ? await readList(operand.slice(1), signal) : [readUrl(operand)]);
  }
  const urls = lists.flat();
  if (urls.length === 0)
    throw new UserError(`There is no URL in ${operands.join(' or ').replaceAll('@', '')}.`, EXIT.listFile);
  return urls;
}

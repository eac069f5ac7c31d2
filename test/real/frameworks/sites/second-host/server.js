// The site's host has the pages alone. Scripts, styles, fonts, pictures and the API are on the other.
import express from 'express';
import { CDN, SITE } from './hosts.js';

const cdn = express()
  .use((request, response, next) => (response.set('Access-Control-Allow-Origin', '*'), next()))
  .use('/_next', express.static('out/_next'))
  .use(express.static('cdn'))
  .get('/api/stock', (request, response) => response.json({ tea: request.query.tea, tins: 42, label: 'leaf' }));
const site = express()
  .use('/_next', (request, response) => response.sendStatus(404))
  .use(express.static('out'));

cdn.listen(new URL(CDN).port, '127.0.0.1', () => site.listen(new URL(SITE).port, '127.0.0.1'));

// The codec is written for Node's Buffer. The build puts this one wherever a browser bundle names it.
export { Buffer } from 'buffer';

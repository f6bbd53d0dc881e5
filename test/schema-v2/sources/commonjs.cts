import zeroarg = require('zeroarg');

zeroarg(() => (/** @separator , */ numbers: number[]) => numbers.join(' + '));

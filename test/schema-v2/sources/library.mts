import zeroarg from 'zeroarg';

zeroarg(() => import('kit'));

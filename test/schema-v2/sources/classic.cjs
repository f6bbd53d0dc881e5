var zeroarg = require('zeroarg');

zeroarg(function () {
  /**
   * Total some numbers
   * @param {Array<number>} numbers
   */
  return function (numbers) {
    console.log(numbers.reduce((total, each) => total + each, 0));
  };
});

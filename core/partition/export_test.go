package partition

var Check = check

import validator from 'validator';

function checkForm(line) {
  const [email, site, address, date, colour, remark] = line.split('\t');
  return [
    validator.isEmail(email),
    validator.isURL(site),
    validator.isIP(address),
    validator.isRFC3339(date),
    validator.isHexColor(colour),
    validator.escape(validator.trim(remark)),
  ];
}

export function start() {
  return (forms) => forms.split('\n').map(checkForm);
}

% Everyday words for the predicates of Jobs. Names come from the facts and from the paper's lexicon.

word(noun, job, job).
word(noun, position, job).
word(noun, opening, job).
word(noun, vacancy, job).
word(noun, posting, job).
word(noun, opportunity, job).
word(noun, role, job).
word(noun, work, job).
word(noun, employment, job).

% Kinds of value
word(noun, title, kind(title)).
word(noun, company, kind(company)).
word(noun, employer, kind(company)).
word(noun, firm, kind(company)).
word(noun, recruiter, kind(recruiter)).
word(noun, location, kind(polity)).
word(noun, city, kind(polity)).
word(noun, language, kind(language)).
word(noun, 'programming language', kind(language)).
word(noun, platform, kind(platform)).
word(noun, 'operating system', kind(platform)).
word(noun, machine, kind(platform)).
word(noun, application, kind(application)).
word(noun, area, kind(area)).
word(noun, field, kind(area)).
word(noun, degree, kind(degree)).
word(noun, title, title).
word(noun, company, company).
word(noun, recruiter, recruiter).
word(noun, location, loc).
word(wh, where, loc).
word(participle, 'located in', loc).
word(participle, 'based in', loc).
word(verb, 'recruit for', inverse(recruiter)).

% What is required, and what is only desired
word(feature, experience, req_exp/1).
word(feature, experience, des_exp/1).
word(feature, degree, req_deg/1).
word(feature, degree, des_deg/1).
word(noun, 'required experience', req_exp/2).
word(noun, 'desired experience', des_exp/2).
word(noun, 'required degree', req_deg/2).
word(noun, 'desired degree', des_deg/2).
word(verb, require, req_exp/2).
word(verb, require, req_deg/2).
word(verb, need, req_exp/2).
word(verb, need, req_deg/2).
word(verb, desire, des_exp/2).
word(verb, desire, des_deg/2).
word(verb, prefer, des_exp/2).
word(verb, prefer, des_deg/2).
word(unit, 'year of experience', kind(years)).
word(unit, 'years experience', kind(years)).
word(unit, year, kind(years)).

% Pay
word(noun, salary, salary_greater_than).
word(noun, salary, salary_less_than).
word(noun, wage, salary_greater_than).
word(verb, pay, salary_greater_than).
word(verb, pay, salary_less_than).
word(verb, earn, salary_greater_than).
word(verb, earn, salary_less_than).
word(hedge, 'at least', salary_greater_than).
word(hedge, 'more than', salary_greater_than).
word(hedge, 'greater than', salary_greater_than).
word(hedge, over, salary_greater_than).
word(hedge, above, salary_greater_than).
word(hedge, 'at most', salary_less_than).
word(hedge, 'less than', salary_less_than).
word(hedge, under, salary_less_than).
word(hedge, below, salary_less_than).
word(hedge, 'up to', salary_less_than).
word(unit, dollar, kind(amount)).
word(unit, year, qualifier(year)).
word(unit, annum, qualifier(year)).
word(unit, month, qualifier(month)).
word(unit, hour, qualifier(hour)).

% The predicates of Jobs, over the facts of jobdata. J is a posting's id, and 'n/a' marks a missing value.
%
%   job(J, Category, Title, Company, Recruiter, RequiredYears, DesiredYears, RequiredDegree, DesiredDegree, Date)
%   salary(J, Amount, Kind, Period)
%   city/2, language/2, platform/2, application/2 and area/2: J and a value

job(J) :- job(J,_,_,_,_,_,_,_,_,_).
title(J,X) :- job(J,_,X,_,_,_,_,_,_,_).
company(J,X) :- job(J,_,_,X,_,_,_,_,_,_).
recruiter(J,X) :- job(J,_,_,_,X,_,_,_,_,_).
req_exp(J,X) :- job(J,_,_,_,_,X,_,_,_,_).
des_exp(J,X) :- job(J,_,_,_,_,_,X,_,_,_).
req_deg(J,X) :- job(J,_,_,_,_,_,_,X,_,_).
des_deg(J,X) :- job(J,_,_,_,_,_,_,_,X,_).

req_exp(J) :- req_exp(J,X), X \= 'n/a'.
des_exp(J) :- des_exp(J,X), X \= 'n/a'.
req_deg(J) :- req_deg(J,X), X \= 'n/a'.
des_deg(J) :- des_deg(J,X), X \= 'n/a'.

loc(J,X) :- city(J,X).

% Both bounds include N, and periods are not converted.
salary_greater_than(J,N,Period) :- number(N), salary(J,Amount,_,Period), Amount >= N.
salary_less_than(J,N,Period) :- number(N), salary(J,Amount,_,Period), Amount =< N.

% Each value is named by its own text.

named(X, Type, X) :- value_of_type(X,Type), X \= 'n/a', X \= ''.

value_of_type(X,title) :- title(_,X).
value_of_type(X,company) :- company(_,X).
value_of_type(X,recruiter) :- recruiter(_,X).
value_of_type(X,degree) :- req_deg(_,X) ; des_deg(_,X).
value_of_type(X,language) :- language(_,X).
value_of_type(X,platform) :- platform(_,X).
value_of_type(X,application) :- application(_,X).
value_of_type(X,area) :- area(_,X).
value_of_type(X,polity) :- city(_,X).

% A posting reads "Title at Company - Id", with whichever of the first two it states.

label(J, [Title,at,Company,'-',J]) :- job(J,_,Title,Company,_,_,_,_,_,_), Title \= 'n/a', Company \= 'n/a'.
label(J, [Title,'-',J]) :- job(J,_,Title,'n/a',_,_,_,_,_,_), Title \= 'n/a'.
label(J, ['Job at',Company,'-',J]) :- job(J,_,'n/a',Company,_,_,_,_,_,_), Company \= 'n/a'.
label(J, ['Job -',J]) :- job(J,_,'n/a','n/a',_,_,_,_,_,_).

% The data gives these values in lower case. A compound's text is shown with capitals.

label(X, Text) :- in_lower_case(X), spelling(X, Text).
label(X, name(X)) :- in_lower_case(X), \+ spelling(X, _).

in_lower_case(X) :- city(_,X) ; language(_,X) ; platform(_,X) ; application(_,X).
in_lower_case(X) :- area(_,X), spelling(X,_).

spelling(X, Text) :- member([X,Text], [
    [abap,'ABAP'], [activex,'ActiveX'], [adsl,'ADSL'], [aix,'AIX'], [cgi,'CGI'], [cics,'CICS'], [cobol,'COBOL'],
    [com,'COM'], [db2,'DB2'], [dba,'DBA'], [dns,'DNS'], [dos,'DOS'], [erp,'ERP'], [foxpro,'FoxPro'], [gui,'GUI'],
    [hacmp,'HACMP'], [hp,'HP'], ['hp/ux','HP/UX'], [html,'HTML'], [ibm,'IBM'], [ip,'IP'], [isapi,'ISAPI'],
    [javascript,'JavaScript'], [jcl,'JCL'], [lan,'LAN'], [mfc,'MFC'], ['ms access','MS Access'],
    ['ms frontpage','MS FrontPage'], ['ms windows','MS Windows'], [mvs,'MVS'], [nfs,'NFS'], [odbc,'ODBC'], [ole,'OLE'],
    [oo,'OO'], [opengl,'OpenGL'], [pc,'PC'], [peoplesoft,'PeopleSoft'], [powerbuilder,'PowerBuilder'], [qa,'QA'],
    [rdbms,'RDBMS'], [rpg,'RPG'], [rs6000,'RS6000'], [sap,'SAP'], [sgi,'SGI'], [sparc,'SPARC'], [sql,'SQL'],
    ['sql server','SQL Server'], ['sql*plus','SQL*Plus'], [sunos,'SunOS'], ['tcl/tk','Tcl/Tk'], ['tcp/ip','TCP/IP'],
    [vax,'VAX'], [vb,'VB'], [vbscript,'VBScript'], ['vc++','VC++'], [vms,'VMS'], [vsam,'VSAM'], [vxworks,'VxWorks'],
    [wan,'WAN'], ['windows nt','Windows NT'], [winrunner,'WinRunner'], [www,'WWW']]).

% The periods that a question can give a salary for.

time(year).
time(month).
time(hour).

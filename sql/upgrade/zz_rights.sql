
-- Rights stay with a renamed function. They are not copied here, because PostgreSQL takes a grant in
-- this script for the extension's own, and would leave it out of a dump.
DO $$
DECLARE
    replaced record;
BEGIN
    FOR replaced IN
        SELECT format('%s.%I', new.pronamespace::regnamespace, new.proname) AS name, old.proacl AS rights
        FROM pg_proc old
        JOIN pg_proc new ON new.pronamespace = old.pronamespace AND old.proname = new.proname || '_0_1'
        JOIN pg_depend ON classid = 'pg_proc'::regclass AND objid = old.oid AND deptype = 'e'
        JOIN pg_extension e ON e.oid = refobjid AND extname = 'dmms'
        WHERE old.proacl IS NOT NULL AND old.proacl IS DISTINCT FROM new.proacl
        ORDER BY new.proname
    LOOP
        RAISE WARNING 'the new % does not have the rights that were set on the old one', replaced.name
        USING HINT = format('To repeat them, run: REVOKE ALL ON FUNCTION %s FROM PUBLIC;', replaced.name) || coalesce((
            SELECT string_agg(format(' GRANT EXECUTE ON FUNCTION %s TO %s%s;', replaced.name,
                                     CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END,
                                     CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END), '')
            FROM aclexplode(replaced.rights)), '');
    END LOOP;
END
$$;
